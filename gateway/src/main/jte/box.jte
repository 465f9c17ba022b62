@import energy.lull.gateway.web.page.Timeline
@param Timeline.Box box
<rect class="${box.style()}" x="${box.x()}" y="${box.y()}" width="${box.width()}" height="${box.height()}"><title>${box.title()}</title></rect>

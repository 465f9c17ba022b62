@import energy.lull.gateway.web.page.Live
@param Live live
<div id="live" hx-get="${live.address()}" hx-trigger="every 2s, changed from:body" hx-swap="outerHTML" hx-disinherit="*">$unsafe{live.html()}</div>

@import energy.lull.gateway.web.page.HealthView
@param HealthView view
@for(var warning : view.warnings())
  <p class="banner warning">${view.language().say(warning)}</p>
@else
  <p class="banner">Lull has no warnings.</p>
@endfor
@template.health.lines("Prices, weather and the clock", view.services())
@template.health.lines("Devices", view.devices())
@template.health.lines("Readings", view.sensors())

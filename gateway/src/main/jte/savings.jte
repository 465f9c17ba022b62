@import energy.lull.gateway.text.Formats
@import energy.lull.gateway.web.page.SavingsView
@param SavingsView view
!{var month = view.month().total();}
<h1>Savings</h1>
@if(view.hasBoth())
  <p class="banner" id="other-book">
    @if(view.watched())<span>This is what Lull would have saved while it only watched.</span><a class="button" href="savings">See the real savings</a>
    @else<span>Lull is only watching, so nothing is added to these savings.</span><a class="button" href="savings?watched=yes">See what it would have saved</a>@endif
  </p>
@endif
<section class="card">
  <h2>${view.title(view.month())}@if(view.watched()), had Lull been switching@endif</h2>
  <p class="figure good">${view.formats().money(month.saved())} saved</p>
  <p class="intro">${view.home().site().metered() ? "The bill is" : "The jobs cost"} ${Formats.amount(month.paid())}. Run as usual, it would be ${Formats.amount(month.usual())}.</p>
  <p class="aside scale-top">${view.top()}</p>
  <svg class="by-day" role="img" aria-label="What each day cost, in front of what it usually would">@for(var bar : view.bars())@template.box(bar)@endfor</svg>
  <svg class="axis wide" aria-hidden="true">@for(var mark : view.dayMarks())<text x="${mark.at()}" y="16">${mark.label()}</text>@endfor</svg>
  <p class="legend"><span><i class="run"></i>paid</span><span><i class="without"></i>usual</span></p>
</section>
<div class="columns">
  <div>
    <section class="card" id="by-appliance">
      <h2>${view.title(view.month())}, by appliance</h2>
      @template.money("Appliance", view.byAppliance(), month)
      <p class="aside">A job counts on the day that it ends.@if(view.home().site().metered()) The rest is heating, hot water, the battery, solar and all that Lull does not switch.@endif</p>
    </section>
    <section class="card" id="by-month">
      <h2>All months</h2>
      @template.money("Month", view.byMonth(), view.total(), view.totalLabel())
      <p class="buttons"><a class="button" href="api/v1/savings.csv${view.hasBoth() ? "?" + view.query() : ""}">Export as CSV</a></p>
    </section>
  </div>
  <section class="card" id="by-day">
    <h2>${view.title(view.month())}, by day</h2>
    @template.money("Day", view.byDay(), month)
  </section>
</div>

@import energy.lull.gateway.web.page.Today
@param Today today
<h1 class="unseen">Today</h1>
<div class="quick">
  @if(!today.view().askable().isEmpty())<button id="ask" hx-get="page/ask" hx-target="#sheet">Ask for a run</button>@endif
  @for(var tank : today.view().tanks())
    <form hx-post="page/boost" hx-target="#notice"><input type="hidden" name="appliance" value="${tank.name()}"><button class="boost">Boost ${today.view().tanks().size() == 1 ? "hot water" : tank.name()}</button></form>
  @endfor
  <button id="away" hx-get="page/away" hx-target="#sheet">Away until…</button>
</div>
@template.live(today.live())

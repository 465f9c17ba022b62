@import energy.lull.gateway.web.page.PageView
@import energy.lull.gateway.web.page.WholeHomeView
@param PageView view
!{var whole = new WholeHomeView(view.snapshot());}
@if(!whole.flows().isEmpty() || !whole.limits().isEmpty() || !view.snapshot().storages().isEmpty())
  <section class="card" id="stores">
    <h2>The whole home</h2>
    @if(!whole.flows().isEmpty())
      <ul class="flows">
        @for(var flow : whole.flows())
          <li class="${flow.style()}"><span>${flow.label()}</span><span class="unseen">${flow.style()}</span><b>${flow.power()}</b><i></i></li>
        @endfor
      </ul>
    @endif
    @if(!whole.limits().isEmpty())<p class="aside limits">${String.join(" · ", whole.limits())}</p>@endif
    <ul class="rows">
      @for(var store : view.snapshot().storages())
        <li>
          <div>
            <p><b>${store.equipment().name()}</b> <span class="tag running">${store.reading()}</span>
              <span class="aside">${whole.range(store.equipment())}</span></p>
            @if(store.level() != null)<p class="reason">${view.say(store.reason())}</p>@endif
            @if(store.warning() != null)<p class="reason short">${view.say(store.warning())}</p>@endif
          </div>
        </li>
      @endfor
    </ul>
  </section>
@endif

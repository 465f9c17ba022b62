@import energy.lull.gateway.web.page.ResponseView
@param ResponseView view
<section class="card" id="limits">
  <h2>Limits <span class="clock">${view.earned()} earned so far</span></h2>
  <ul class="rows">
    @for(var each : view.limits())
      <li class="job">
        <div>
          <p><b>${view.title(each)}</b> <span class="tag ${view.state(each)}">${view.state(each)}</span> <span class="aside">${view.time(each)}</span></p>
          <p class="reason">${view.outcome(each)}</p>
        </div>
        @if(!view.wayOut(each).isEmpty())
          <form hx-post="page/leave" hx-target="#notice">
            <input type="hidden" name="limit" value="${each.id()}">
            <button id="leave-${each.id().hashCode()}">${view.wayOut(each)}</button>
          </form>
        @endif
      </li>
    @else
      <li class="aside">There has been no limit in the last week.</li>
    @endfor
  </ul>
  <p class="buttons"><a class="button" href="api/v1/limits.csv">Export the log</a></p>
</section>

@import energy.lull.gateway.integration.feed.Addresses
@import energy.lull.gateway.web.page.PageView
@import energy.lull.gateway.rules.schedule.JobReport
@import java.util.List
@param PageView view
@param List<JobReport> reports
@param String none
<ul class="rows">
  @for(var report : reports)
    !{var job = report.job();}
    !{var due = view.when(job.window().doneBy());}
    <li class="job">
      <div>
        <p><b>${job.appliance()}</b> <span class="tag ${view.state(job)}">${view.label(job)}</span> <span class="aside">${view.dayOf(report)}</span></p>
        <p class="${report.warning() == null ? "reason" : "reason short"}">${view.say(report.reason())}</p>
        @if(!view.energy(report).isEmpty())<p class="aside">${view.energy(report)}</p>@endif
      </div>
      @if(view.canMove(job) || view.canSkip(job))
        <form hx-target="#notice">
          <input type="hidden" name="job" value="${job.id()}">
          @if(view.canMove(job))<button type="button" id="move-${job.id()}" hx-get="page/deadline?job=${Addresses.encode(job.id())}" hx-target="#sheet" aria-haspopup="dialog">Ready by ${due}</button>@endif
          @if(view.canRunNow(job))<button type="button" id="start-${job.id()}" hx-post="page/start" aria-label="Run now: ${job.appliance()}">Run now</button>@endif
          @if(view.canSkip(job))<button type="button" id="skip-${job.id()}" hx-post="page/skip" aria-label="Skip ${job.appliance()}, due ${due}">Skip</button>@endif
        </form>
      @endif
    </li>
  @else
    <li class="aside">${none}</li>
  @endfor
</ul>

@import energy.lull.gateway.text.Formats
@import energy.lull.gateway.web.page.PageView
@param PageView view
!{var formats = view.formats();}
!{var savings = view.snapshot().savings();}
!{boolean watching = view.snapshot().home().watchOnly();}
@for(var warning : view.warnings())
  <p class="banner warning">${view.say(warning)}</p>
@endfor
@for(var risk : view.atRisk())
  <p class="banner warning">${risk}</p>
@endfor
@for(var note : view.editNotes())
  <p class="banner edit-note">${note}</p>
@endfor
@if(watching)
  <p class="banner"><span>Lull is only watching: it reads your devices and plans, but switches nothing.</span><button class="primary" id="switch" hx-post="page/switch" hx-target="#notice">Let Lull switch</button></p>
@endif
@if(view.snapshot().home().equipment().isEmpty())
  <p class="banner"><span>This home has no appliances yet.</span><a class="button" href="edit?form=new">Add one</a></p>
@endif
@for(var notice : view.notices())
  <form class="banner" hx-post="${notice.route()}" hx-target="#notice">
    <span>${notice.text()}</span>
    @if(!notice.route().isEmpty())<input type="hidden" name="appliance" value="${notice.appliance()}"><button id="end-${notice.text().hashCode()}">${notice.button()}</button>@endif
  </form>
@endfor
@if(!view.offers(true).isEmpty())
  <section class="card" id="offers">
    <h2>Waiting for your answer</h2>
    @template.offers.list(view, view.offers(true), "")
  </section>
@endif

<section class="figures">
  <div class="card lead">
    <h2>${watching ? "Would be on" : "On"} now <span class="clock">${formats.day(view.now())}, ${formats.time(view.now())}</span></h2>
    <p class="figure ${view.running().size() > 2 ? "many" : ""}" id="running">${view.running().isEmpty() ? "Nothing" : String.join(", ", view.running())}</p>
    <p>${view.next()}</p>
    @if(watching && !view.reallyOn().isEmpty())<p id="really">${view.reallyOn()}</p>@endif
  </div>
  <div class="card">
    <h2>Price now</h2>
    <p class="figure">${view.priceNow().map(price -> formats.price(price.perKwh())).orElse("unknown")}</p>
    <p>${view.priceNow().filter(price -> price.estimated()).isPresent() ? "An estimate" : "With fees and VAT"}</p>
  </div>
  <div class="card">
    <h2>${watching ? "Would have saved" : "Saved so far"}</h2>
    <p class="figure good" id="saved">${formats.money(savings.saved())}</p>
    <p>@if(savings.usual() == 0)Nothing has finished yet@else${watching ? "Paying" : "Paid"} ${Formats.amount(savings.paid())} instead of ${Formats.amount(savings.usual())}@endif</p>
    @if(view.snapshot().beforeWatching().usual() != 0)<p id="saved-before">Saved while switching: ${formats.money(view.snapshot().beforeWatching().saved())}</p>@endif
  </div>
</section>

@template.today.timeline(view.timeline())

<div class="columns">
  <div>
    <section class="card" id="jobs">
      <h2>${watching ? "What Lull would do" : "Planned"}</h2>
      @template.today.jobs(view, view.openJobs(), view.whyNoJob() + ".")
    </section>
  </div>
  <div>
    @template.today.stores(view)
    <section class="card" id="past">
      <h2>${watching ? "What Lull would have done" : "Finished"}</h2>
      @template.today.jobs(view, view.pastJobs(), "No job has finished yet.")
    </section>
  </div>
</div>

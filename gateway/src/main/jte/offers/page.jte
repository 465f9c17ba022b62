@import energy.lull.gateway.web.page.PageView
@import energy.lull.gateway.web.page.ResponseView
@param PageView view
!{var response = new ResponseView(view);}
<h1>Offers</h1>
<p class="intro">An aggregator may pay you for running a job at a time that suits the grid, or for drawing less for a while. Lull agrees only on your terms.</p>
@for(var notice : view.snapshot().notices())
  <p class="banner"><span>From the utility, ${notice}</span></p>
@endfor
<div class="columns">
  <div>
    <section class="card" id="offers">
      <h2>Waiting for your answer</h2>
      @template.offers.list(view, view.offers(true), "No offer for a job is waiting.")
    </section>
    @template.offers.contracts(response)
  </div>
  <div>
    @template.offers.limits(response)
    <section class="card" id="history">
      <h2>Latest answers</h2>
      @template.offers.list(view, view.offers(false), "No offer has come yet.")
    </section>
  </div>
</div>

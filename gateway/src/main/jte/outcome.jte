@import energy.lull.gateway.web.api.Tryout
@param Tryout.Outcome outcome
<div class="${outcome.works() ? "outcome" : "outcome bad"}">
  @for(var line : outcome.lines())<p>${line}</p>@endfor
</div>

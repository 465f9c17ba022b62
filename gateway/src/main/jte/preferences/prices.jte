@import energy.lull.gateway.web.page.PricePreview
@param PricePreview preview
<div class="outcome">
  <p>${preview.summary()}</p>
  @if(!preview.prices().isEmpty())
    <svg class="preview" role="img" aria-label="Today's prices, from midnight to midnight">@for(var bar : preview.bars())@template.box(bar)@endfor</svg>
    <p class="ends aside"><span>00:00</span><span>12:00</span><span>24:00</span></p>
    @if(preview.countsFrom() != null)<p class="aside">This is the whole day on this tariff. A change counts from ${preview.formats().time(preview.countsFrom())}; Today keeps the prices that held until then.</p>@endif
  @endif
</div>

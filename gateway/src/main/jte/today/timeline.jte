@import energy.lull.gateway.web.page.Timeline
@param Timeline timeline
<section class="card" id="timeline">
  <h2>Prices and runs</h2>
  <div class="timeline">
    <svg class="scale" aria-hidden="true">
      @for(var mark : timeline.priceMarks())
        <text x="100%" y="${mark.at()}" dy="4">${mark.label()}</text>
      @endfor
    </svg>
    <svg class="prices" role="img" aria-label="The price of each quarter hour">
      @for(var mark : timeline.priceMarks())
        <line class="grid" x1="0" x2="100%" y1="${mark.at()}" y2="${mark.at()}"></line>
      @endfor
      @for(var bar : timeline.priceBars())
        @template.box(bar)
      @endfor
      <line class="now" x1="${timeline.nowAt()}" x2="${timeline.nowAt()}" y1="0" y2="100%"></line>
    </svg>
    <span></span>
    <svg class="axis" aria-hidden="true">
      @for(var mark : timeline.hourMarks())
        <text class="${mark.style()}" x="${mark.at()}" y="16">${mark.label()}</text>
      @endfor
    </svg>
    @for(var lane : timeline.lanes())
      <span class="name">${lane.name()}</span>
      <svg class="lane" role="img" aria-label="When ${lane.name()} runs">
        @for(var box : lane.boxes())
          @template.box(box)
        @endfor
        @for(var mark : lane.usualStarts())
          <circle class="usual" cx="${mark.at()}" cy="50%" r="4"><title>${mark.label()}</title></circle>
        @endfor
        <line class="now" x1="${timeline.nowAt()}" x2="${timeline.nowAt()}" y1="0" y2="100%"></line>
      </svg>
    @endfor
    @for(var lane : timeline.powerLanes())
      <span class="name">${lane.name()}</span>
      <svg class="power" role="img" aria-label="${lane.name()}, as expected">
        @for(var box : lane.boxes())
          @template.box(box)
        @endfor
        <line class="now" x1="${timeline.nowAt()}" x2="${timeline.nowAt()}" y1="-8" y2="100%"></line>
      </svg>
    @endfor
  </div>
  <p class="legend">
    <span><i class="run"></i>runs</span>
    <span><i class="offer"></i>runs on an offer</span>
    @if(timeline.hasBattery())<span><i class="gives"></i>battery gives</span>@endif
    <span><i class="window"></i>may run</span>
    <span><i class="usual"></i>usual start</span>
    @if(timeline.hasEstimates())<span><i class="estimated"></i>estimated price</span>@endif
  </p>
</section>

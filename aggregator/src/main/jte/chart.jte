@import energy.lull.aggregator.study.report.Chart
@param Chart chart
!{var across = chart.across();}
!{var up = chart.up();}
<section>
  <h2>${chart.title()}</h2>
  <p class="key">
    @for(int i = 0; i < chart.traces().size(); i++)
      !{var trace = chart.traces().get(i);}
      <span><svg width="22" height="10" aria-hidden="true"><path class="t${i} ${trace.style()}" d="${trace.style() == Chart.Style.DOTS ? "M10 5h0" : "M0 5h18"}"/></svg>${trace.name()}</span>
    @endfor
  </p>
  <svg class="plot" viewBox="-60 -30 ${Chart.WIDTH + 85} ${Chart.HEIGHT + 72}" role="img" aria-label="${chart.title()}">
    <text x="-56" y="-16">${chart.yLabel()}</text>
    @for(double tick : up.ticks())
      <line x1="0" x2="${Chart.WIDTH}" y1="${up.pixel(tick)}" y2="${up.pixel(tick)}"/>
      <text x="-8" y="${up.pixel(tick)}" dy="4" text-anchor="end">${up.label(tick)}</text>
    @endfor
    @for(double tick : across.ticks())
      <text x="${across.pixel(tick)}" y="${Chart.HEIGHT + 18}" text-anchor="middle">${across.label(tick)}</text>
    @endfor
    <text x="${Chart.WIDTH / 2}" y="${Chart.HEIGHT + 37}" text-anchor="middle">${chart.xLabel()}</text>
    @for(int i = 0; i < chart.traces().size(); i++)
      <path class="t${i} ${chart.traces().get(i).style()}" d="${chart.traces().get(i).path(across, up)}"/>
    @endfor
  </svg>
</section>

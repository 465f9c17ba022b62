@import energy.lull.gateway.simulation.backtest.Report
@import energy.lull.gateway.text.Formats
@import java.util.List
@param String title
@param Report.Chart chart
!{var ways = List.of("usual", "timer", "lull", "foresight");}
<section>
  <h2>${title}</h2>
  <table>
    <thead>
      <tr>
        <th></th>
        <th class="key">Saved by@for(var way : ways.subList(1, 4))<svg width="10" height="10" aria-hidden="true"><rect class="${way}" width="10" height="10" rx="2"/></svg>${Report.title(way)}@endfor</th>
        @for(var way : ways)<th>${Report.title(way)}</th>@endfor
      </tr>
    </thead>
    @for(var line : chart.lines())
      <tr>
        <th scope="row">${line.label()}<small>${line.aside()}</small></th>
        <td class="bars">
          <svg width="100%" height="30" role="img" aria-label="Lull saves ${Formats.amount(line.saving(2))}">
            @for(int way = 1; way < 4; way++)
              <rect class="${ways.get(way)}" x="${chart.x(line.saving(way))}" y="${10 * way - 9}" width="${chart.width(line.saving(way))}" height="8" rx="2"><title>${Formats.amount(line.saving(way))}</title></rect>
            @endfor
          </svg>
        </td>
        @for(int way = 0; way < 4; way++)<td class="${way == 2 ? "lull" : null}">${Formats.amount(line.paid().get(way))}</td>@endfor
      </tr>
    @endfor
  </table>
</section>

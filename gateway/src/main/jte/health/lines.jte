@import energy.lull.gateway.web.page.HealthView
@import java.util.List
@param String title
@param List<HealthView.Line> lines
@if(!lines.isEmpty())
  <section class="card">
    <h2>${title}</h2>
    <ul class="rows">
      @for(var line : lines)
        <li>
          <div>
            <p><b>${line.name()}</b> <span class="aside">${line.detail()}</span></p>
            @if(!line.advice().isEmpty())<p class="${line.well() ? "aside" : "reason short"}">${line.advice()}</p>@endif
          </div>
          <span class="${line.well() ? "tag done" : "tag missed"}">${line.state()}</span>
        </li>
      @endfor
    </ul>
  </section>
@endif

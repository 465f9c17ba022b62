@import energy.lull.gateway.web.page.Overview
@import java.util.List
@param List<Overview.Entry> entries
<ul class="rows links">
  @for(var entry : entries)
    <li><a href="${entry.address()}"><b>${entry.title()}</b><span class="aside">${entry.summary()}</span></a></li>
  @endfor
</ul>

@import energy.lull.gateway.web.page.Field
@import java.util.List
@param List<Field> fields
<form class="card narrow" method="get" action="setup" data-guess-zone>
  <p class="aside">Step 2 of 4</p>
  <h1>Where you live</h1>
  @for(var field : fields)@template.preferences.field(field)@endfor
  <p class="buttons"><button class="primary">Continue</button></p>
</form>

@import energy.lull.gateway.web.page.Overview
@param Overview overview
<div class="narrow">
  <h1>Preferences</h1>
  @if(overview.justSaved())<p class="banner" id="saved-note" role="status"><span>Saved, and planned anew.</span><a class="button" href="./">See the plan</a></p>@endif
  @for(var note : overview.gateway().editNotes())<p class="banner edit-note">${note}</p>@endfor
  @for(var risk : overview.atRisk())<p class="banner warning">${risk}</p>@endfor
  @if(overview.gateway().configFile().fault().isPresent())
    <p class="banner warning"><span>The file has been edited and has a mistake. Lull goes on with the last good one.</span><a class="button" href="file">Mend it</a></p>
  @endif
  <section class="card">
    <h2>Appliances</h2>
    @template.preferences.entries(overview.appliances())
    <p class="buttons"><a class="button" href="edit?form=new">Add an appliance</a></p>
  </section>
  <section class="card">
    <h2>The home</h2>
    @template.preferences.entries(overview.others())
  </section>
</div>

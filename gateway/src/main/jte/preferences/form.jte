@import energy.lull.gateway.web.page.Editor
@import energy.lull.gateway.web.page.Form
@param Editor editor
!{var form = editor.form();}
<form class="narrow" hx-post="page/save" hx-target="#result" hx-indicator="#busy">
  <input type="hidden" name="form" value="${editor.kind()}">
  <input type="hidden" name="of" value="${editor.of()}">
  <input type="hidden" name="version" value="${editor.version()}">
  <p class="aside">@if(editor.step() > 0)Step ${editor.step()} of 4@else<a href="preferences">‹ Preferences</a>@endif</p>
  <h1>${form.title()}</h1>
  @if(!editor.added().isEmpty())
    <p class="banner" id="added"><span>Added: ${String.join(", ", editor.added())}. Add another, or</span><a class="button primary" id="finish" href="./">Finish</a></p>
  @endif
  @if(!form.windows().isEmpty())
    !{int last = form.windows().size() - 1;}
    <section class="card">
      <h2>When it may run</h2>
      @for(int i = 0; i < last; i++)@template.preferences.window(form.windows().get(i), i)@endfor
      <details>
        <summary>Add a window</summary>
        @template.preferences.window(form.windows().get(last), last)
      </details>
      <p class="aside">Savings are counted against the usual start, which is the window's opening if you give none. Clear a window's days to remove it.</p>
    </section>
  @endif
  @for(var group : form.groups())
    <section class="card">
      <h2>${group.title()}</h2>
      <div class="fields">@for(var field : group.fields())@template.preferences.field(field)@endfor</div>
    </section>
  @endfor
  <div id="result" role="status"></div>
  <p class="buttons">
    <button class="primary" id="save">${editor.step() == 3 ? "Continue" : editor.of().isEmpty() && form.trial() == Form.Trial.DEVICE ? "Add it" : "Save"}</button>
    @if(form.trial() != Form.Trial.NONE)
      <button type="button" id="try" hx-post="page/try">${form.trial() == Form.Trial.PRICES ? "Show today's prices" : "Test this device"}</button>
    @endif
    <span id="busy" class="aside">One moment…</span>
    @if(!editor.of().isEmpty())
      <button type="button" class="far" hx-get="page/remove" hx-include="[name=form], [name=of], [name=version]" hx-target="#sheet" aria-haspopup="dialog">Remove</button>
    @elseif(editor.step() == 4 && editor.added().isEmpty())
      <a class="far" href="./">Later</a>
    @endif
  </p>
</form>

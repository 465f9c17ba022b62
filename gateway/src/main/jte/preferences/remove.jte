@import energy.lull.gateway.web.page.Removal
@param Removal removal
<form hx-post="page/remove" hx-target="#sheet-result">
  <h2 id="sheet-title">Remove ${removal.name()}?</h2>
  <input type="hidden" name="form" value="${removal.form()}">
  <input type="hidden" name="of" value="${removal.name()}">
  <input type="hidden" name="version" value="${removal.version()}">
  <p>${removal.fate()}</p>
  <div id="sheet-result" role="alert"></div>
  <p class="buttons">
    @if(removal.mayBeOff())<button class="primary" id="remove-off" name="off" value="yes">Switch off and remove</button>@endif
    <button id="remove">${removal.mayBeOff() ? "Leave on and remove" : "Remove"}</button>
    <button type="button" data-close>Cancel</button>
  </p>
</form>

@import energy.lull.gateway.web.page.PageView
@param PageView view
<form hx-post="page/ask" hx-target="#notice">
  <h2 id="sheet-title">Ask for a run</h2>
  <div class="fields pair">
    <label class="field">Appliance
      <select name="appliance">@for(var appliance : view.askable())<option value="${appliance.name()}">${appliance.name()}</option>@endfor</select>
    </label>
    <label class="field">Ready by <input type="time" name="time" value="07:00"></label>
  </div>
  <input type="hidden" name="sheet">
  <div id="sheet-result" class="reason short" role="alert"></div>
  <p class="buttons"><button class="primary">Plan it</button><button name="now" value="yes">Run now</button><button type="button" data-close>Cancel</button></p>
</form>

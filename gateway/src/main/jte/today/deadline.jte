@import energy.lull.gateway.web.page.Deadline
@param Deadline sheet
!{var job = sheet.report().job();}
<form hx-post="page/deadline" hx-target="#notice">
  <h2 id="sheet-title">${job.appliance()}: ready by</h2>
  <input type="hidden" name="job" value="${job.id()}">
  <div class="fields pair" hx-post="page/quote" hx-trigger="input delay:250ms" hx-target="#quote" hx-sync="this:replace">
    <label class="field">Day
      <select name="day">@for(var day : sheet.days())<option value="${day.value()}" selected="${day.value().equals(sheet.day().toString())}">${day.label()}</option>@endfor</select>
    </label>
    <label class="field">Time <input type="time" name="time" value="${sheet.formats().time(job.window().doneBy())}" required></label>
  </div>
  <div id="quote" role="status"><div class="outcome"><p>As it stands, it ${sheet.language().say(sheet.report().reason())}.</p></div></div>
  <p class="aside">This changes only this run.</p>
  <input type="hidden" name="sheet">
  <div id="sheet-result" class="reason short" role="alert"></div>
  <p class="buttons"><button class="primary">Save</button><button type="button" data-close>Cancel</button></p>
</form>

@import energy.lull.gateway.web.page.PageView
@param PageView view
<form hx-post="page/away" hx-target="#notice">
  <h2 id="sheet-title">Away until</h2>
  <div class="fields pair">
    <label class="field">Day <input type="date" name="day" value="${view.today().plusDays(2).toString()}" min="${view.today().toString()}" required></label>
    <label class="field">Time <input type="time" name="time" value="18:00" required></label>
  </div>
  <p class="aside">Machines and the car rest, and rooms and hot water may drift. Pumps go on, and so does a job whose window is open already. All is ready when you return.</p>
  <input type="hidden" name="sheet">
  <div id="sheet-result" class="reason short" role="alert"></div>
  <p class="buttons"><button class="primary">Save</button><button type="button" data-close>Cancel</button></p>
</form>

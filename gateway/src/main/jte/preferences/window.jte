@import energy.lull.gateway.web.page.Schedule
@import java.time.DayOfWeek
@param Schedule.Row row
@param int number
<div class="window-row" role="group" aria-label="Window ${number + 1}">
  <p class="days">
    @for(var day : DayOfWeek.values())
      <label><input type="checkbox" name="days-${number}" value="${day.name()}" checked="${row.days().contains(day)}"><span>${Schedule.Row.name(day)}</span></label>
    @endfor
  </p>
  <label class="field">Not before <input type="time" name="from-${number}" value="${row.from()}"></label>
  <label class="field">Ready by <input type="time" name="until-${number}" value="${row.until()}"></label>
  <label class="field">Usual start <input type="time" name="usual-${number}" value="${row.usual()}"></label>
</div>

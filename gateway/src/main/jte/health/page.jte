@import energy.lull.gateway.web.page.Live
@param Live live
<div class="narrow">
  <h1>Health</h1>
  @template.live(live)
  <section class="card">
    <h2>Backup</h2>
    <p class="intro">A backup holds your preferences, with the passwords of your devices, and all history. Restoring one replaces both.</p>
    <p class="buttons"><a class="button" id="backup" href="api/v1/backup">Download a backup</a></p>
    <form id="restore">
      <label class="field">Restore from <input type="file" name="backup" accept=".zip" required></label>
      <div class="result" role="status"></div>
      <p class="buttons"><button>Restore</button></p>
    </form>
  </section>
  <section class="card">
    <h2>Reporting a fault</h2>
    <p class="intro">This bundle has the config without passwords, tokens or your place, and the current plan. It does show your appliances and their times.</p>
    <p class="buttons"><a class="button" href="api/v1/diagnostics">Download diagnostics</a></p>
  </section>
</div>

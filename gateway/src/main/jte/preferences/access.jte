@import energy.lull.gateway.web.auth.Token
@import java.util.List
@param List<Token> tokens
<div class="narrow">
  <p class="aside"><a href="preferences">‹ Preferences</a></p>
  <h1>Password and tokens</h1>
  <form class="card" hx-post="password" hx-target="#changed" hx-indicator="#busy">
    <h2>Password</h2>
    <div class="fields">
      <label class="field">Present one <input type="password" name="old" autocomplete="current-password" required></label>
      <label class="field">New one <input type="password" name="new" autocomplete="new-password" minlength="8" required></label>
    </div>
    <div id="changed" role="status"></div>
    <p class="buttons"><button>Change it</button><span id="busy" class="aside">One moment…</span><button type="button" class="far" id="logout" hx-post="logout" hx-params="none">Log out</button></p>
  </form>
  <section class="card">
    <h2>Tokens for other programs</h2>
    <ul class="rows" id="tokens" hx-get="access" hx-select="#tokens" hx-swap="outerHTML" hx-trigger="changed from:body" hx-disinherit="*">
      @for(var token : tokens)
        <li>
          <div><b>${token.name()}</b> <span class="tag">${token.scope().word()}</span></div>
          <form hx-post="page/revoke"><input type="hidden" name="name" value="${token.name()}"><button aria-label="Revoke ${token.name()}">Revoke</button></form>
        </li>
      @endfor
    </ul>
    <form hx-post="page/token" hx-target="#token" hx-swap="afterbegin">
      <div class="fields">
        <label class="field">Name <input name="name" placeholder="Prometheus" required></label>
        <label class="field">It may <select name="scope"><option value="read">Only look</option><option value="full">Do everything</option></select></label>
      </div>
      <div id="token" role="status"></div>
      <p class="buttons"><button>Make a token</button></p>
    </form>
  </section>
</div>

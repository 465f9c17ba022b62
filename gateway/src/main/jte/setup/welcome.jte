@import energy.lull.gateway.web.page.Welcome
@param Welcome welcome
!{var problem = welcome.problem();}
<form class="card narrow" method="post" action="login">
  @if(welcome.settingUp())<p class="aside">Step 1 of 4</p>@endif
  <h1>${welcome.settingUp() ? "Welcome to Lull" : "Choose a password"}</h1>
  <p>Lull printed a one-time code when it started, or when you ran <code>lull password</code>. On an installed gateway, <code>sudo lull password</code> prints a new one.</p>
  <label class="field">One-time code <input name="code" value="${welcome.code()}" autocomplete="one-time-code" autocapitalize="characters" placeholder="ABCD-2345" required autofocus></label>
  <label class="field">Choose a password <input type="password" name="password" autocomplete="new-password" minlength="8" required><small>Eight characters or more. Everyone at home shares it.</small></label>
  @if(!problem.isEmpty())<p class="outcome bad" role="alert">${problem}</p>@endif
  <p class="buttons"><button class="primary">Continue</button></p>
</form>

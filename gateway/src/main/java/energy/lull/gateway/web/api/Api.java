package energy.lull.gateway.web.api;

import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import java.util.List;
import java.util.stream.Stream;

/** All routes for other programs. {@code openapi.yaml} describes each of them. */
public final class Api {
  private Api() {}

  public static List<Route> routes(Gateway gateway, AuthFilter auth) {
    return Stream.of(
            new JobRoutes(gateway).all(),
            new ResponseRoutes(gateway).all(),
            new StateRoutes(gateway).all(),
            new SavingsRoutes(gateway).all(),
            new ConfigRoutes(gateway).all(),
            new AdminRoutes(gateway, auth).all(),
            List.of(
                Route.get(
                    "/api/v1/openapi.yaml",
                    context ->
                        Exchange.send(
                            context,
                            "application/yaml",
                            TextFile.resource(Api.class, "openapi.yaml")))))
        .flatMap(List::stream)
        .toList();
  }
}

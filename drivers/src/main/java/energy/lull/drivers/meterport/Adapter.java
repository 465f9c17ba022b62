package energy.lull.drivers.meterport;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Values;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.URI;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A network adapter that passes a meter's raw bytes over TCP. */
record Adapter(String host, int port) implements Port {
  private static final int CONNECT_MILLIS = 4000;

  static Adapter parse(String text) {
    URI url = Values.url(text, "tcp");
    if (url.getPort() < 1 || !url.getRawPath().isEmpty() || url.getRawQuery() != null) {
      throw new IllegalArgumentException(
          Values.quote(Values.withoutSecrets(text))
              + " is not a host and port such as 192.168.1.30:8088");
    }
    return new Adapter(url.getHost(), url.getPort());
  }

  @Override
  public String place() {
    return host + ":" + port;
  }

  @Override
  public Connection open(Duration tick) throws DeviceException {
    TcpConnection connection = new TcpConnection(new Socket(), place());
    try {
      connection.socket().connect(new InetSocketAddress(host, port), CONNECT_MILLIS);
      connection.socket().setSoTimeout((int) tick.toMillis());
      return connection;
    } catch (IOException e) {
      connection.close();
      throw DeviceException.silent(place(), e);
    }
  }

  private record TcpConnection(Socket socket, String place) implements Connection {
    @Override
    public int read(byte[] buffer) throws DeviceException {
      try {
        int count = socket.getInputStream().read(buffer);
        if (count < 0) {
          throw hungUp(null);
        }
        return count;
      } catch (SocketTimeoutException quiet) {
        return 0;
      } catch (IOException e) {
        throw hungUp(e);
      }
    }

    @Override
    public void close() {
      try {
        socket.close();
      } catch (IOException ignored) {
        // Nothing was written, so nothing is lost.
      }
    }

    private DeviceException hungUp(@Nullable IOException cause) {
      return new DeviceException(
          place
              + " closed the connection; if that goes on, stop any other program that reads it,"
              + " since many adapters serve only one",
          cause);
    }
  }
}

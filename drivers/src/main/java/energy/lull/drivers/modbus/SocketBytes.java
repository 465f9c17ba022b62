package energy.lull.drivers.modbus;

import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.time.Duration;

/** An adapter that passes bytes between TCP and RS-485 unchanged. */
final class SocketBytes implements RtuWire.Bytes {
  private final Socket socket = new Socket(Proxy.NO_PROXY);

  SocketBytes(String host, int port, Duration timeout) throws BusFault {
    try {
      socket.connect(new InetSocketAddress(host, port), (int) timeout.toMillis());
      socket.setTcpNoDelay(true);
    } catch (IOException e) {
      close();
      throw new BusFault(BusFault.Kind.UNREACHABLE, "", e);
    }
  }

  @Override
  public void send(byte[] frame) throws IOException {
    socket.getInputStream().skipNBytes(socket.getInputStream().available());
    socket.getOutputStream().write(frame);
  }

  @Override
  public int read(byte[] into, int offset, int count, Duration timeout) throws IOException {
    socket.setSoTimeout((int) timeout.toMillis());
    int read = socket.getInputStream().read(into, offset, count);
    if (read < 0) {
      throw new EOFException();
    }
    return read;
  }

  @Override
  public void close() {
    try {
      socket.close();
    } catch (IOException alreadyGone) {
      // There is nothing left to release.
    }
  }
}

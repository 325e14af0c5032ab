"""The network between a phone and its server: a loopback proxy that a test can make misbehave."""

import http.client
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

LOGIN_PAGE = b"<!doctype html><title>Cafe Wi-Fi</title><h1>Sign in to use the Wi-Fi</h1>"
HOP_HEADERS = {"connection", "transfer-encoding", "content-length"}
# Without these every reply has its whole, plain body, which a test may rewrite.
HOP_HEADERS |= {"accept-encoding", "if-none-match", "if-modified-since"}


class Network(ThreadingHTTPServer):
    """`fault(method, path)` says what happens to a request: None, or a name that `Relay.relay` knows."""

    request_queue_size = 64

    def __init__(self, server_port):
        super().__init__(("127.0.0.1", 0), Relay)
        self.upstream, self.url = server_port, f"http://127.0.0.1:{self.server_port}"
        self.log = []
        self.rewrite = lambda path, body: body
        self.restore()

    def restore(self):
        self.fault = lambda method, path: None

    def cut(self):
        self.fault = lambda method, path: "dropped"

    def spoil(self, fault, part):
        self.fault = lambda method, path: fault if part in path else None

    def handle_error(self, *_):
        """A browser that is killed leaves its connections half open."""

    def __enter__(self):
        threading.Thread(target=self.serve_forever, args=[0.05], daemon=True).start()
        return self

    def __exit__(self, *_):
        self.shutdown()
        self.server_close()


class Relay(BaseHTTPRequestHandler):
    def relay(self):
        body = self.rfile.read(int(self.headers.get("Content-Length", 0)))
        fault = self.server.fault(self.command, self.path)
        self.server.log.append((self.command, self.path, fault))
        if fault == "dropped":
            return
        if fault == "login_page":
            self.reply(200, [("Content-Type", "text/html")], LOGIN_PAGE)
            return
        headers = {name: value for name, value in self.headers.items() if name.lower() not in HOP_HEADERS}
        if fault == "token_unknown":
            headers["Authorization"] = "Bearer forgotten"
        upstream = http.client.HTTPConnection("127.0.0.1", self.server.upstream, timeout=60)
        try:
            upstream.request(self.command, self.path, body, headers)
            response = upstream.getresponse()
            content = response.read()
        except (OSError, http.client.HTTPException):
            return
        finally:
            upstream.close()
        if fault != "reply_lost":
            self.reply(response.status, response.getheaders(), self.server.rewrite(self.path, content))

    do_GET = do_POST = do_PUT = do_PATCH = do_DELETE = relay  # noqa: N815

    def reply(self, status, headers, content):
        self.send_response_only(status)
        for name, value in headers:
            if name.lower() not in HOP_HEADERS:
                self.send_header(name, value)
        self.send_header("Content-Length", str(len(content)))
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass

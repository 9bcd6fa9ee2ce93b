/** The protocol allows requests only between `initialize` and `shutdown`, and gives those outside an error code each. */
import {
  type Connection,
  ErrorCodes,
  ExitNotification,
  InitializeRequest,
  Message,
  type MessageStrategy,
  type RequestMessage,
  ResponseError,
  ShutdownRequest,
} from "vscode-languageserver/node";

/** A request that comes out of turn is renamed to this, since only a handler can answer one. */
const refusedMethod = "tacit/outOfTurn";

const refusals = {
  starting: new ResponseError(ErrorCodes.ServerNotInitialized, "The server has not been initialized."),
  running: new ResponseError(ErrorCodes.InvalidRequest, "The server has been initialized already."),
  ended: new ResponseError(ErrorCodes.InvalidRequest, "The server has been shut down."),
};

export class Lifecycle implements MessageStrategy {
  #phase: keyof typeof refusals = "starting";

  refuseOn(connection: Pick<Connection, "onRequest">): void {
    connection.onRequest(refusedMethod, () => refusals[this.#phase]);
  }

  handleMessage(message: Message, next: (message: Message) => void | Promise<void>): void | Promise<void> {
    if (Message.isRequest(message)) return next(this.#admit(message));
    const isDropped =
      Message.isNotification(message) && this.#phase !== "running" && message.method !== ExitNotification.method;
    return isDropped ? undefined : next(message);
  }

  #admit(request: RequestMessage): RequestMessage {
    const isFirst = request.method === InitializeRequest.method;
    if (this.#phase !== (isFirst ? "starting" : "running")) return { ...request, method: refusedMethod };
    this.#phase = request.method === ShutdownRequest.method ? "ended" : "running";
    return request;
  }
}

import { Library } from './model/library';
import { Model } from './model/model';
import { Session } from './model/session';
import type { Host } from './host';
import { Projection } from './stage/projection';
import { View } from './stage/view';

/** What the panes share. None of them knows another: each listens here, and edits the model. */
export class Workspace {
  readonly model = new Model();
  readonly library = new Library();
  // It is the model's first listener, so the others find the objects up to date.
  readonly projection = new Projection(this.model, this.library);
  readonly view = new View();
  readonly session: Session;
  readonly host: Host;

  constructor(host: Host) {
    this.host = host;
    this.session = new Session(this.model, this.library, host.drafts);
  }
}

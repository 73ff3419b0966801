// The panel's page. It draws the state that the client sends, and passes the user's requests back.
import 'uplot/dist/uPlot.min.css';
import './styles/theme.css';
import './styles/base.css';
import './styles/header.css';
import './styles/sections.css';
import './styles/plots.css';
import './styles/layout.css';
import { send } from './host';
import { Inbox } from './incoming';
import { Page } from './page';
import { whenAllPainted } from './painter';

const inbox = new Inbox();
const page = new Page(document.body);

window.addEventListener('message', (event) => {
  if (event.origin !== window.origin) return;
  const message = inbox.read(event.data);
  if (message?.type === 'select') page.select(message.matcher);
  if (message?.type === 'unreadable') page.showUnreadable();
  if (message?.type === 'state') {
    page.show(message.state);
    const { revision } = message.state;
    whenAllPainted(() => (document.body.dataset.revision = String(revision)));
  }
});
send({ type: 'ready' });

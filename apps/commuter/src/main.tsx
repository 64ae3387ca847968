import '@digdir/designsystemet-css/theme';
import '@digdir/designsystemet-css';
import './app.css';
import { mount, staySignedIn } from '@samkjor/web';
import { App } from './app.tsx';

staySignedIn();
mount(<App />);
// Browsers give one only to https and to localhost. Without it the app works, but not offline and with no push.
navigator.serviceWorker?.register(`${import.meta.env.BASE_URL}service-worker.js`).catch(() => {});

import '@digdir/designsystemet-css/theme';
import '@digdir/designsystemet-css';
import '@fontsource-variable/inter';
import './console.css';
import { forgetSignIn, mount, SIGNED_IN_PATH, takeTokenFromLink } from '@samkjor/web';
import { App } from './app.tsx';

// A pop-up for signing in again begins with a copy of the token that has expired.
if (opener && location.pathname === SIGNED_IN_PATH) forgetSignIn();
takeTokenFromLink();
mount(<App />);

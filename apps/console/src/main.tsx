import '@digdir/designsystemet-css/theme';
import '@digdir/designsystemet-css';
import '@fontsource-variable/inter';
import './console.css';
import { mount } from '@samkjor/web';
import { App } from './app.tsx';

mount(<App />);

import './styles/tokens.css';
import './styles/base.css';
import './styles/layout.css';
import './styles/footer.css';
import './styles/controls.css';
import './styles/content.css';
import './styles/table.css';
import { createRoot } from 'react-dom/client';
import './ui/back-button.ts';
import { App } from './shell/app.tsx';

// Going back from Checkout would otherwise show the page as it was left, with its pay button still busy.
addEventListener('pageshow', ({ persisted }) => persisted && location.reload());

const container = document.getElementById('app');
if (container) createRoot(container).render(<App />);

import '@fontsource-variable/inter/wght.css';
import '@fontsource-variable/jetbrains-mono/wght.css';
import './styles/index.css';
import { QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import { RouterProvider } from 'react-router';
import { cache } from './api/queries.js';
import { router } from './routes.js';
import { Gate } from './shell/gate.js';
import { applyTheme, storedTheme } from './shell/theme.js';

applyTheme(storedTheme());

createRoot(document.getElementById('root')!).render(
  <QueryClientProvider client={cache}>
    <Gate>
      <RouterProvider router={router} />
    </Gate>
  </QueryClientProvider>,
);

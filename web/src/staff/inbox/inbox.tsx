import { Page } from '../../ui/page.tsx';
import './inbox.css';
import { Requests } from './requests.tsx';
import { Tasks } from './tasks.tsx';
import { useInboxWording } from './wording.ts';

export const Inbox = () => (
  <Page title={useInboxWording().inbox}>
    <Requests />
    <Tasks />
  </Page>
);

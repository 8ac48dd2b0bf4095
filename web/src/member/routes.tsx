import { NotFound } from '../shell/not-found.tsx';

export const MemberRoutes = () => <NotFound />;

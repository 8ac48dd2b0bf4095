import { Page } from '../../ui/page.tsx';
import { Loaded } from '../../ui/states.tsx';
import { Offers } from './offers.tsx';
import { useShop } from './shop.ts';
import { usePlansWording } from './wording.ts';

export function PlansPage() {
  const t = usePlansWording();
  return (
    <Page title={t.title} lead={t.lead}>
      <Loaded query={useShop()}>{(shop) => <Offers shop={shop} />}</Loaded>
    </Page>
  );
}

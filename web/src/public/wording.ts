import { defineWording } from '../wording/language.ts';

export const usePublicWording = defineWording({
  en: {
    join: (club: string) => `Join ${club}`,
    memberSignIn: 'Already a member? Sign in',
    unknownClub: 'We cannot find this club',
    unknownClubAdvice: 'The link may be mistyped, or the club may not take sign-ups online. Ask the club for its link.',
    signInFor: (plan: string) => `Continue with ${plan}`,
    signInAdvice: 'Sign in, or make an account with your email. You see the full price before you pay.',
  },
  tr: {
    join: (club) => `${club} üyesi olun`,
    memberSignIn: 'Üye misiniz? Giriş yapın',
    unknownClub: 'Bu kulübü bulamadık',
    unknownClubAdvice: 'Bağlantı hatalı olabilir veya kulüp internetten kayıt almıyor olabilir. Kulübe danışın.',
    signInFor: (plan) => `${plan} ile devam edin`,
    signInAdvice: 'Giriş yapın veya e-postanızla hesap açın. Ödemeden önce toplam tutarı görürsünüz.',
  },
});

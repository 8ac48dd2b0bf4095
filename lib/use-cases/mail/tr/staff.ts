import type { StaffLetters } from '../wording.ts';

const roles = { OWNER: 'işletme sahibi', ADMIN: 'yönetici', DESK: 'resepsiyon görevlisi', COACH: 'eğitmen' };

const problems = {
  KEY: 'Stripe, işletmecinin anahtarını kabul etmiyor. Lütfen işletmeciden anahtarı yenilemesini isteyin.',
  PERMISSION: 'İşletmecinin Stripe anahtarında bir izin eksik. Lütfen işletmeciden bu izni eklemesini isteyin.',
  CANNOT_CHARGE:
    'Stripe, hesabınızın ödeme almasına izin vermiyor. Sizden ne istendiğini Stripe panelinde görebilirsiniz.',
  DISCONNECTED:
    'Stripe hesabınızın bağlantısı kesildi. Bir hafta içinde yeniden bağlanmazsa üyelikler kendiliğinden yenilenmeyecek.',
};

export const staff: StaffLetters = {
  RENEWAL_FAILED: ({ planName, amount, outcome }, { member, money }) => ({
    subject: `Yenileme ödemesi başarısız oldu: ${member}`,
    paragraphs: [
      `${member} adlı üyeden ${planName} için ${money(amount)} tahsil edilemedi. Başka deneme yapılmayacak.`,
      outcome === 'DEBT'
        ? 'Üye borçlu durumda; fatura ödenene kadar erişimi kapalı. Elden ödeme kaydedebilir veya faturayı iptal edebilirsiniz.'
        : 'Üyelik sona erdi.',
      'Gelen kutusunda bununla ilgili bir görev açıldı.',
    ],
  }),
  CANCELLATION_REQUESTED: ({ planName, reason, refundRequested }, { member }) => ({
    subject: `İptal talebi: ${member}`,
    paragraphs: [
      `${member}, ${planName} için ${refundRequested ? 'iptal ve iade' : 'iptal'} talep ediyor.`,
      reason && `Gerekçesi: ${reason}`,
      'Lütfen talebi onaylayın veya reddedin. Siz karar verene kadar üyelik devam eder.',
    ],
  }),
  TENANT_CREATED: ({ ownerEmail }, { club }) => ({
    subject: `${club} kuruluma hazır`,
    paragraphs: [
      `${club} Dues’ta açıldı ve sahibi sizsiniz. Kısa bir liste sizi ilk satışınıza kadar götürecek.`,
      `${ownerEmail} adresiyle giriş yapın. Hesabınız yoksa bu adresle bir hesap oluşturun.`,
    ],
  }),
  TENANT_STRIPE_BROKEN: ({ problem }, { club }) => ({
    subject: `${club} için Stripe ile ilgili bir sorun var`,
    paragraphs: [
      problems[problem],
      'Sorun giderilene kadar kartla ödemeler ve iadeler bekleyebilir. Bu sırada ödemeleri kulüpte alabilirsiniz.',
      'Ekip gelen kutusunda sizi bekleyen bir görev var.',
    ],
  }),
  WEBHOOK_ENDPOINT_DISABLED: ({ host, isGone }, { club }) => ({
    subject: `${club} için bir webhook uç noktası kapatıldı`,
    paragraphs: [
      isGone
        ? `${host} adresindeki uç nokta 410 Gone yanıtı vererek artık olay istemediğini bildirdi.`
        : `${host} adresindeki uç noktaya yapılan bir gönderim üç gündür başarısız oluyor.`,
      'Siz yeniden açana kadar o sisteme hiçbir şey gönderilmez. Tahsilatlar bundan etkilenmez.',
    ],
  }),
  STAFF_INVITED: ({ email, role }, { club }) => ({
    subject: `${club} ekibine davet edildiniz`,
    paragraphs: [
      `${club} sizi ekibine ${roles[role]} olarak ekledi.`,
      `Daveti kabul etmek için ${email} adresiyle giriş yapın. Hesabınız yoksa bu adresle bir hesap oluşturun.`,
    ],
  }),
};

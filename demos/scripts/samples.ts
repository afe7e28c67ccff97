export interface Sample {
  readonly name: string;
  /** What to look for. */
  readonly note: string;
  readonly color: number;
  readonly language: string | null;
  /** Noto Sans Arabic has tall lines, which some of this takes back. */
  readonly leading?: number;
  readonly text: string;
}

/** The first six tell the same story, each in its own way. */
export const SAMPLES: readonly Sample[] = [
  {
    name: 'Latin',
    note: 'Kerning and stacked accents',
    color: 0xb5482f,
    language: 'en',
    text: 'At first light the ferry leaves Tromsø, and a traveller writes home to Kraków, São Paulo and Đà Nẵng: “We are on our way.”',
  },
  {
    name: 'Arabic',
    note: 'Letters join, from the right',
    color: 0x1c7a62,
    language: 'ar',
    leading: -8,
    text: 'مَعَ أَوَّلِ ضَوْءٍ تغادر السفينة الميناء، ويكتب المسافر رسالة إلى أهله: «لا تقلقوا، البحر هادئ ونحن في الطريق».',
  },
  {
    name: 'Hebrew',
    note: 'Vowel points sit on their letters',
    color: 0x2f62b8,
    language: 'he',
    text: 'עם אור ראשון המעבורת יוצאת מהנמל, ונוסעת אחת כותבת הביתה: "בֹּקֶר טוֹב, הים שקט ואנחנו כבר בדרך".',
  },
  {
    name: 'Devanagari',
    note: 'Conjuncts and reordered vowels',
    color: 0xa35f00,
    language: 'hi',
    text: 'सूर्य की पहली किरण के साथ नाव क्षितिज की ओर निकलती है, और एक यात्री घर चिट्ठी लिखता है: “समुद्र शांत है, हम रास्ते में हैं।”',
  },
  {
    name: 'Thai',
    note: 'Lines break by a dictionary',
    color: 0x7d47b0,
    language: 'th',
    text: 'เมื่อแสงแรกของวันมาถึงเรือข้ามฟากก็ออกจากท่า นักเดินทางคนหนึ่งเขียนจดหมายถึงที่บ้านว่าน้ำทะเลสงบและเรากำลังเดินทางไป',
  },
  {
    name: 'Japanese',
    note: 'No line starts with a full stop',
    color: 0xb83a68,
    language: 'ja',
    text: '朝の光とともに、フェリーは港を出ます。旅人は家に手紙を書きました。「海はおだやかです。今、そちらへ向かっています。」',
  },
  {
    name: 'Both ways',
    note: 'The first letter sets the direction',
    color: 0x1d7590,
    language: null,
    leading: -8,
    text: 'The signs say ברוכים הבאים and أهلاً وسهلاً (gates 3 and 4).\nتصل السفينة Aurora II إلى الرصيف 12 (الساعة 18:45).',
  },
  {
    name: 'Emoji',
    note: 'From your system’s font',
    color: 0x5c7a1c,
    language: null,
    text: 'All aboard 🚢 with the family 👨‍👩‍👧‍👦 and the cook 👩🏽‍🍳, under the flag 🇳🇴. Each is one character, and no line breaks inside it 🎉',
  },
];

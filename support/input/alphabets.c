#include "support/input/alphabets.h"

#include "support/input/spelling.h"

static const char *const ALPHABETS[] = {
    "àâçèéêëîïôùûüœ",    /* French */
    "äöüßé",             /* German */
    "áéíñóúü",           /* Spanish */
    "àçèéíïòóúü",        /* Catalan and Italian */
    "ìù",                /* Italian */
    "àáâãçéêíóôúõ",      /* Portuguese */
    "åäöæøéü",           /* the Nordic languages */
    "ąćęłńóśźż",         /* Polish */
    "áčďéěíňóřšťúůýž",   /* Czech */
    "áäčďéíĺľňóôŕšťúýž", /* Slovak */
    "áéíóöőúüű",         /* Hungarian */
    "ăâîşţ",             /* Romanian */
    "čćđšž",             /* Croatian and Slovene */
    "âçğîöşûü",          /* Turkish */
};

/* About a fifth of the syllables that the code page has, picked for names and goods. */
static const char COMMON_HANGUL[] =
    "가각간갈감갑강개객거건걸검게겨격견결경계고곡곤골곰공과곽관광괴교구국군굴궁권귀규균그극근"
    "글금급기긴길김까깨깻껌꽃꿀나낙난날남납내냉너널네넥녀년녕노녹논농뉴느는능니닉님다닥단달닭"
    "담당대더덕던데덴도독돈돌동돼되된두둥드들등디딩따떡또라락란람랑래랙랜램량러럭런레렉렌렛려"
    "력련렬령례로록론롤롯료룡루룸룹류륙률르른를름릉리릭린림립링마막만말망매맥머먼메면멸명모목"
    "몰무문물뮤미민밀바박반발밤밥방배백버번벌범법베벨벽변별병보복본볼봉부북분불뷰브블비빅빈빌"
    "빵뽕사산살삼상새색샘생샴서석선설섬섭성세센셀셔션소속손솔송쇄쇼수숙순술슈스슬습승시식신실"
    "심십싱쌀쌍씨아악안알암압앙애액야약양어억언얼엄업에엔엘엠여역연열염엽엿영예오옥온올옷와완"
    "왕외요욕용우욱운울움웅워원월웨위윙유육윤율융은을음읍응의이익인일임입있잎자작잔잡장재저적"
    "전절점접젓정제젤조족존종좌주죽준중쥬즈즙증지직진질집짜짬찌차착찬참창채책처척천철첨첩청체"
    "초촌총최추축춘출충츠치친칠침칩카칼캐캔커컨컴컵케코콘콜콤콩쿠크큰클키킨타탁탄탈탑탕태택탱"
    "터턴테텍텔토톤통투튜트특티틱팀파판팔팡팥패팩퍼페펜편평포폰표푸풀품풍퓨프플피필핑하학한할"
    "함합항해햄햇행향허헌험헤혁현협형혜호홀홈홍화확환활황회효후훈휴흥희히힐";

static bool holds(const char *letters, uint32_t wanted)
{
    for (uint32_t letter; (letter = lc_utf8_next(&letters));)
        if (letter == wanted)
            return true;
    return false;
}

/* A bit for each alphabet that has the character, which `rest` follows. */
static uint32_t alphabets_with(uint32_t character, const char *rest)
{
    enum { SHARP_S = 0xDF, O_TILDE = 0xF5, PAST_LATIN = 0x180 };
    uint32_t small = lc_fold(character), alphabets = 0;
    if (small < SHARP_S || small >= PAST_LATIN)
        return UINT32_MAX;
    if (small == O_TILDE && *rest != 'e' && *rest != 'E') /* Portuguese has only õe */
        return 0;
    for (size_t i = 0; i < LC_COUNT(ALPHABETS); i++)
        alphabets |= (uint32_t)holds(ALPHABETS[i], small) << i;
    return alphabets;
}

size_t lc_words_of_no_language(const char *text)
{
    size_t count = 0;
    uint32_t fitting = UINT32_MAX;
    for (uint32_t character; (character = lc_utf8_next(&text));) {
        if (character < 'A') {
            fitting = UINT32_MAX;
        } else if (fitting != 0) {
            fitting &= alphabets_with(character, text);
            count += fitting == 0;
        }
    }
    return count;
}

bool lc_is_one_language(const char *text)
{
    uint32_t fitting = UINT32_MAX;
    for (uint32_t character; (character = lc_utf8_next(&text));)
        fitting &= alphabets_with(character, text);
    return fitting != 0;
}

size_t lc_excess_of_rare_hangul(const char *text)
{
    int64_t excess = -1;
    for (uint32_t character; (character = lc_utf8_next(&text));)
        if (character >= 0xAC00 && character <= 0xD7A3)
            excess += holds(COMMON_HANGUL, character) ? -1 : 1;
    return (size_t)lc_max(excess, 0);
}

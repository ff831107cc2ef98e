#include "support/input/date_words.h"

#include "support/input/spelling.h"

#include <string.h>

static const char *const MONTHS[] = {
    "january,januar,jänner,janvier,enero,gennaio,janeiro,januari,stycznia,января,январь",
    "february,februar,février,fevrier,febrero,febbraio,fevereiro,februari,lutego,февраля,февраль",
    "march,märz,maerz,mrz,mars,marzo,março,maart,mrt,marts,marca,марта",
    "april,avril,abril,aprile,kwietnia,апреля,апрель",
    "may,mai,mayo,maggio,maio,mei,maja,мая,май",
    "june,juni,juin,junio,giugno,junho,czerwca,июня,июнь",
    "july,juli,juillet,julio,luglio,julho,lipca,июля,июль",
    "august,août,aout,agosto,augustus,augusti,sierpnia,августа",
    "september,septembre,septiembre,settembre,setembro,września,сентября,сентябрь",
    "october,oktober,octobre,octubre,ottobre,outubro,października,октября,октябрь",
    "november,novembre,noviembre,novembro,listopada,ноября,ноябрь",
    "december,dezember,décembre,diciembre,dicembre,dezembro,desember,grudnia,декабря,декабрь",
};

static const char *const WEEKDAYS[] = {
    "monday,montag,lundi,lunes,lunedì,segunda,maandag,월요일",
    "tuesday,dienstag,mardi,martes,martedì,terça,dinsdag,화요일",
    "wednesday,mittwoch,mercredi,miércoles,mercoledì,quarta,woensdag,수요일",
    "thursday,donnerstag,jeudi,jueves,giovedì,quinta,donderdag,목요일",
    "friday,freitag,vendredi,viernes,venerdì,sexta,vrijdag,금요일",
    "saturday,samstag,samedi,sábado,sabato,zaterdag,토요일",
    "sunday,sonntag,dimanche,domingo,domenica,zondag,일요일",
};

static const char FILLERS[] = "st,nd,rd,th,er,º,of,the,at,de,del,den,um,à,г,r,t,z,a,p,m,am,pm,"
                              "年,月,日,년,월,일,오전,오후,上午,下午,午前,午後";

static bool begins_one_of(const char *word, const char *list)
{
    for (const char *at = list; (at = strstr(at, word)); at++)
        if (at == list || at[-1] == ',')
            return true;
    return false;
}

static size_t letters(const char *word)
{
    size_t count = 0;
    while (lc_utf8_next(&word))
        count++;
    return count;
}

/* From 1, the only one of the lists with a name that the word begins. Or else 0. */
static int32_t list_begun_by(const char *word, const char *const *lists, int32_t count)
{
    int32_t named = 0;
    for (int32_t i = 1; i <= count; i++) {
        if (!begins_one_of(word, lists[i - 1]))
            continue;
        if (named)
            return 0; /* "jui" begins both juin and juillet */
        named = i;
    }
    return named;
}

int32_t lc_month_named(const char *word)
{
    return letters(word) < 3 ? 0 : list_begun_by(word, MONTHS, LC_COUNT(MONTHS));
}

int32_t lc_weekday_named(const char *text, lc_arena *arena)
{
    const char *word = lc_heading_key(&(lc_buffer){.arena = arena}, text);
    size_t length = strlen(word);
    if (length > 4 && strcmp(word + length - 4, "days") == 0)
        word = lc_text_slice(arena, word, length - 1);
    return letters(word) < 2 ? 0 : list_begun_by(word, WEEKDAYS, LC_COUNT(WEEKDAYS));
}

bool lc_is_date_filler(const char *word)
{
    bool is_weekday = begins_one_of(word, "feira");
    for (size_t day = 0; day < LC_COUNT(WEEKDAYS) && !is_weekday; day++)
        is_weekday = begins_one_of(word, WEEKDAYS[day]);
    return lc_is_among(word, FILLERS) || (letters(word) >= 2 && is_weekday);
}

#include "lang/lookalikes.h"

#include <string.h>

#include "lang/unicode.h"

/* Each table pairs a letter with what it becomes before the mark; for mark 0, by itself. */
static const struct {
    uint32_t mark;
    const char *pairs;
} tables[] = {
    {0, "\u00B5\u03BC\u2126\u03A9\u212AK\u212B\u00C5"}, /* micro, ohm, kelvin, angstrom */
    {0x300, "aàeèiìnǹoòuùwẁyỳAÀEÈIÌNǸOÒUÙWẀYỲαὰεὲηὴιὶοὸυὺωὼΑᾺΕῈΗῊΙῚΟῸΥῪΩῺеѐиѝ"
            "ЕЀИЍ"},
    {0x301, "aácćeégǵiíkḱlĺmḿnńoópṕrŕsśuúwẃyýzźAÁCĆEÉGǴIÍKḰLĹMḾNŃOÓPṔRŔSŚUÚWẂ"
            "YÝZŹαάεέηήιίοόυύωώΑΆΕΈΗΉΙΊΟΌΥΎΩΏ"},
    {0x302, "aâcĉeêgĝhĥiîjĵoôsŝuûwŵyŷzẑAÂCĈEÊGĜHĤIÎJĴOÔSŜUÛWŴYŶZẐ"},
    {0x303, "aãeẽiĩnñoõuũvṽyỹAÃEẼIĨNÑOÕUŨVṼYỸ"},
    {0x304, "aāeēgḡiīoōuūyȳAĀEĒGḠIĪOŌUŪYȲαᾱιῑυῡΑᾹΙῙΥῩиӣИӢ"},
    {0x306, "aăeĕgğiĭoŏuŭAĂEĔGĞIĬOŎUŬαᾰιῐυῠΑᾸΙῘΥῨеӗийЕӖИЙ"},
    {0x307, "aȧbḃcċdḋeėfḟgġhḣmṁnṅoȯpṗrṙsṡtṫwẇxẋyẏzżAȦBḂCĊDḊEĖFḞGĠHḢIİMṀNṄOȮPṖ"
            "RṘSṠTṪWẆXẊYẎZŻ"},
    {0x308, "aäeëhḧiïoötẗuüwẅxẍyÿAÄEËHḦIÏOÖUÜWẄXẌYŸιϊυϋΙΪΥΫеёиӥЕЁИӤ"},
    {0x309, "aảeẻiỉoỏuủyỷAẢEẺIỈOỎUỦYỶ"},
    {0x30A, "aåuůwẘyẙAÅUŮ"},
    {0x30B, "oőuűOŐUŰ"},
    {0x30C, "aǎcčdďeěgǧhȟiǐjǰkǩlľnňoǒrřsštťuǔzžAǍCČDĎEĚGǦHȞIǏKǨLĽNŇOǑRŘSŠTŤUǓ"
            "ZŽ"},
    {0x30F, "aȁeȅiȉoȍrȑuȕAȀEȄIȈOȌRȐUȔ"},
    {0x311, "aȃeȇiȋoȏrȓuȗAȂEȆIȊOȎRȒUȖ"},
    {0x313, "αἀεἐηἠιἰοὀυὐωὠΑἈΕἘΗἨΙἸΟὈΩὨ"},
    {0x314, "αἁεἑηἡιἱοὁυὑωὡΑἉΕἙΗἩΙἹΟὉΥὙΩὩ"},
    {0x31B, "oơuưOƠUƯ"},
    {0x323, "aạbḅdḍeẹhḥiịkḳlḷmṃnṇoọrṛsṣtṭuụvṿwẉyỵzẓAẠBḄDḌEẸHḤIỊKḲLḶMṂNṆOỌRṚSṢ"
            "TṬUỤVṾWẈYỴZẒ"},
    {0x324, "uṳUṲ"},
    {0x325, "aḁAḀ"},
    {0x326, "sștțSȘTȚ"},
    {0x327, "cçdḑeȩgģhḩkķlļnņrŗsştţCÇDḐEȨGĢHḨKĶLĻNŅRŖSŞTŢ"},
    {0x328, "aąeęiįoǫuųAĄEĘIĮOǪUŲ"},
    {0x32D, "dḓeḙlḽnṋtṱuṷDḒEḘLḼNṊTṰUṶ"},
    {0x32E, "hḫHḪ"},
    {0x330, "eḛiḭuṵEḚIḬUṴ"},
    {0x331, "bḇdḏhẖkḵlḻnṉrṟtṯzẕBḆDḎKḴLḺNṈRṞTṮZẔ"},
};

static uint32_t next_letter(const char **at)
{
    uint32_t code = 0;

    *at += FLINT_MAX(utf8_decode(&code, *at), 1);
    return code;
}

/* 0 if there is no such letter. */
static uint32_t joined(uint32_t letter, uint32_t mark)
{
    for (size_t i = 0; i < sizeof tables / sizeof *tables; i++) {
        for (const char *at = tables[i].pairs; tables[i].mark == mark && *at;) {
            uint32_t before = next_letter(&at), after = next_letter(&at);

            if (before == letter)
                return after;
        }
    }
    return 0;
}

void unify_lookalikes(char *name)
{
    local_text out = {0};

    while (*name && !(name[0] & 0x80) && !(name[1] & 0x80))
        name++;
    for (const char *at = name; *at;) {
        uint32_t letter = next_letter(&at), mark = 0;
        size_t mark_length = utf8_decode(&mark, at);
        uint32_t usual = joined(letter, 0), both = mark ? joined(usual ? usual : letter, mark) : 0;

        utf8_encode(&out, both ? both : usual ? usual : letter);
        at += both ? mark_length : 0;
    }
    memcpy(name, text_string(&out), out.length + 1);
}

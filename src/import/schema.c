/* What an SBML file may hold. A slip in a name would else drop a part of the model in silence. */
#include <string.h>

#include "import/sbml.h"

static const char SBML_NAMESPACE[] = "http://www.sbml.org/sbml/level";

static void check_package(imported_model *m, const xmlNode *root, const xmlAttr *a)
{
    const char *prefix = a->ns && a->ns->prefix ? (const char *)a->ns->prefix : "";
    const char *given = a->children ? (const char *)a->children->content : "";

    if (!a->ns || strcmp((const char *)a->name, "required") != 0 ||
        !(attribute_is_word(given, "true") || attribute_is_word(given, "1")))
        return;
    if (!strstr((const char *)a->ns->href, "/comp/"))
        import_fail(m, xml_line(root), "the model needs the package %.80s, which dal does not read",
                    prefix);
}

static void check_root(imported_model *m, const xmlNode *root)
{
    const char *space = xml_namespace(root);
    size_t length = strlen(SBML_NAMESPACE);

    if (!xml_is(root, "sbml"))
        import_fail(m, xml_line(root),
                    "this is no SBML: it starts with <%.80s>, and not with <sbml>", xml_name(root));
    else if (strncmp(space, SBML_NAMESPACE, length) != 0)
        import_fail(m, xml_line(root),
                    "this is no SBML: <sbml> lacks its namespace\nthat starts with %s",
                    SBML_NAMESPACE);
    else if (space[length] != '2' && space[length] != '3')
        import_fail(m, xml_line(root),
                    "dal reads SBML of levels 2 and 3, and this is of level %.1s\n"
                    "convert it first, as libSBML can",
                    space + length);
    else if (!xml_child(root, "model"))
        import_fail(m, xml_line(root), "the file holds no <model>");
    for (const xmlAttr *a = root->properties; a; a = a->next)
        check_package(m, root, a);
}

/* Each word has a space on both sides. The attributes are those of any version of the two levels. */
static const char COMMON_ATTRIBUTES[] = " id name metaid sboTerm ";

static const struct {
    const char *name, *children, *attributes;
} SCHEMA[] = {
    {"model",
     " listOfFunctionDefinitions listOfUnitDefinitions listOfCompartmentTypes listOfSpeciesTypes "
     "listOfCompartments listOfSpecies listOfParameters listOfInitialAssignments listOfRules "
     "listOfConstraints listOfReactions listOfEvents ",
     " substanceUnits timeUnits volumeUnits areaUnits lengthUnits extentUnits conversionFactor "},
    {"listOfFunctionDefinitions", " functionDefinition "},
    {"listOfCompartments", " compartment "},
    {"listOfSpecies", " species "},
    {"listOfParameters", " parameter "},
    {"listOfLocalParameters", " localParameter "},
    {"listOfInitialAssignments", " initialAssignment "},
    {"listOfRules", " assignmentRule rateRule algebraicRule "},
    {"listOfReactions", " reaction "},
    {"listOfReactants", " speciesReference "},
    {"listOfProducts", " speciesReference "},
    {"listOfEvents", " event "},
    {"listOfEventAssignments", " eventAssignment "},
    {"functionDefinition", " math "},
    {"compartment", "", " size spatialDimensions units constant outside compartmentType "},
    {"species", "",
     " compartment initialAmount initialConcentration substanceUnits spatialSizeUnits "
     "hasOnlySubstanceUnits boundaryCondition constant charge speciesType conversionFactor "},
    {"parameter", "", " value units constant "},
    {"localParameter", "", " value units constant "},
    {"initialAssignment", " math ", " symbol "},
    {"assignmentRule", " math ", " variable "},
    {"rateRule", " math ", " variable "},
    {"reaction", " listOfReactants listOfProducts listOfModifiers kineticLaw ",
     " reversible fast compartment "},
    {"speciesReference", " stoichiometryMath ", " species stoichiometry constant "},
    {"stoichiometryMath", " math "},
    {"kineticLaw", " math listOfParameters listOfLocalParameters ", " timeUnits substanceUnits "},
    {"event", " trigger delay priority listOfEventAssignments ",
     " useValuesFromTriggerTime timeUnits "},
    {"trigger", " math ", " initialValue persistent "},
    {"eventAssignment", " math ", " variable "},
};

static bool is_among(const char *words, const char *name)
{
    local_text word = {0};

    text_format(&word, " %s ", name);
    return words && strstr(words, word.bytes);
}

static void check_attributes(id_list *ignored, const xmlNode *n, const char *allowed)
{
    for (const xmlAttr *a = n->properties; a; a = a->next) {
        const char *name = (const char *)a->name;
        local_text both = {0};

        if (a->ns || is_among(COMMON_ATTRIBUTES, name) || is_among(allowed, name))
            continue;
        text_format(&both, "%.80s of <%s>", name, xml_name(n));
        id_list_add(ignored, both.bytes, xml_line(n));
    }
}

static void check_element(imported_model *m, id_list *ignored, const xmlNode *parent)
{
    size_t row = 0, rows = sizeof SCHEMA / sizeof *SCHEMA;
    bool is_list = strncmp(xml_name(parent), "listOf", strlen("listOf")) == 0;

    while (row < rows && !xml_is(parent, SCHEMA[row].name))
        row++;
    if (row == rows)
        return;
    check_attributes(ignored, parent, SCHEMA[row].attributes);
    for (const xmlNode *n = item_from(xml_first(parent)); n && !import_failed(m); n = next_item(n))
        if (!is_among(SCHEMA[row].children, xml_name(n)))
            import_fail(m, xml_line(n), "SBML has no <%.80s> in <%s>", xml_name(n), xml_name(parent));
        else if (!is_list && xml_child(parent, xml_name(n)) != n)
            import_fail(m, xml_line(n), "this is a second <%s> in <%s>", xml_name(n), xml_name(parent));
        else
            check_element(m, ignored, n);
}

const xmlNode *sbml_model_in(imported_model *m, const xmlNode *root)
{
    const xmlNode *model = xml_child(root, "model"), *parts = xml_child(model, "listOfSubmodels");
    id_list ignored = {0};

    check_root(m, root);
    if (parts)
        import_fail(m, xml_line(parts),
                    "dal does not read the submodels of the package comp\n"
                    "flatten the model first, as libSBML can");
    if (!import_failed(m))
        check_element(m, &ignored, model);
    import_warn(m, "SBML has no such attributes, and they are dropped", &ignored);
    return import_failed(m) ? NULL : model;
}

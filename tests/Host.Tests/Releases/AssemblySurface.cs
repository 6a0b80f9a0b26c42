using Mono.Cecil;

namespace RiskPipeline.Host.Tests.Releases;

/// <summary>Every public type and member of the assemblies, a line each, with all that a caller depends on.</summary>
internal static class AssemblySurface
{
    public static IEnumerable<string> Lines()
    {
        var files = Directory.GetFiles(AppContext.BaseDirectory, "RiskPipeline.*.dll");
        foreach (var file in files.Where(file => !file.EndsWith(".Tests.dll", StringComparison.Ordinal)))
        {
            using var module = ModuleDefinition.ReadModule(file);
            foreach (var type in module.GetTypes().Where(IsVisible))
            {
                yield return Shorten(type.FullName);
                foreach (var member in MembersOf(type))
                {
                    yield return $"{Shorten(type.FullName)} {member}";
                }
            }
        }
    }

    private static bool IsVisible(TypeDefinition type) =>
        type.IsPublic || (type.IsNestedPublic && IsVisible(type.DeclaringType));

    private static IEnumerable<string> MembersOf(TypeDefinition type) =>
        [
            .. type.Fields.Where(field => field.IsPublic && !field.IsRuntimeSpecialName).Select(Describe),
            .. type.Methods.Where(method => method.IsPublic && !IsRecordPlumbing(method)).Select(Describe),
        ];

    // The compiler gives these to every record, so they come and go with the type.
    private static bool IsRecordPlumbing(MethodDefinition method) =>
        method.Name is "<Clone>$" or "Equals" or "GetHashCode" or "ToString" or "op_Equality" or "op_Inequality";

    // An enum's numbers are stored, and are compiled into its callers.
    private static string Describe(FieldDefinition field) =>
        field.DeclaringType.IsEnum ? $"{field.Name} = {field.Constant}" : $"{field.Name}: {NameOf(field.FieldType)}";

    private static string Describe(MethodDefinition method)
    {
        var parameters = method.Parameters.Select(parameter => $"{NameOf(parameter.ParameterType)} {parameter.Name}");
        return $"{method.Name}({string.Join(", ", parameters)}): {NameOf(method.ReturnType)}";
    }

    private static string NameOf(TypeReference type) =>
        type switch
        {
            GenericInstanceType generic =>
                $"{generic.Name}<{string.Join(", ", generic.GenericArguments.Select(NameOf))}>",
            IModifierType modified => NameOf(modified.ElementType),
            _ => type.Name,
        };

    private static string Shorten(string name) => name.Replace("RiskPipeline.", "");
}

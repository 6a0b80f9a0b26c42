using Mono.Cecil;

namespace RiskPipeline.Host.Tests.Layout;

/// <summary>One top-level type's use of another in the same assembly.</summary>
internal sealed record TypeUse(TypeDefinition User, TypeDefinition Used);

/// <summary>Reads from compiled code which types use which, since a using line hides a parent namespace.</summary>
internal static class TypeUses
{
    public static IEnumerable<TypeDefinition> TypesOf(ModuleDefinition module) =>
        module.Types.Where(type => type.Namespace.StartsWith("RiskPipeline.", StringComparison.Ordinal));

    public static List<TypeUse> Of(ModuleDefinition module)
    {
        var own = TypesOf(module).ToDictionary(type => type.FullName);
        var uses =
            from user in own.Values
            from reference in MentionedBy(user).SelectMany(Parts)
            where own.ContainsKey(reference.FullName)
            select new TypeUse(user, own[reference.FullName]);
        return [.. uses.Distinct()];
    }

    private static IEnumerable<TypeReference?> MentionedBy(TypeDefinition type) =>
        [
            type.BaseType,
            .. type.Interfaces.Select(implemented => implemented.InterfaceType),
            .. type.Fields.Select(field => field.FieldType),
            .. type.Methods.SelectMany(MentionedBy),
            .. type.NestedTypes.SelectMany(MentionedBy),
        ];

    private static IEnumerable<TypeReference?> MentionedBy(MethodDefinition method) =>
        [
            method.ReturnType,
            .. method.Parameters.Select(parameter => parameter.ParameterType),
            .. method.Body?.Instructions.SelectMany(instruction => InOperand(instruction.Operand)) ?? [],
        ];

    private static IEnumerable<TypeReference?> InOperand(object operand) =>
        operand switch
        {
            TypeReference type => [type],
            GenericInstanceMethod method => [method.DeclaringType, .. method.GenericArguments],
            MemberReference member => [member.DeclaringType],
            _ => [],
        };

    /// <summary>The top-level types in a reference: <c>List&lt;A.B[]&gt;</c> gives List and A.</summary>
    private static IEnumerable<TypeReference> Parts(TypeReference? type) =>
        type switch
        {
            null or GenericParameter => [],
            GenericInstanceType generic =>
            [
                .. Parts(generic.ElementType),
                .. generic.GenericArguments.SelectMany(Parts),
            ],
            TypeSpecification wrapped => Parts(wrapped.ElementType),
            { IsNested: true } => Parts(type.DeclaringType),
            _ => [type],
        };
}

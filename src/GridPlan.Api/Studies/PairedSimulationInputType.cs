using GridPlan.Grains.Studies.Simulation;

namespace GridPlan.Api.Studies;

internal sealed class PairedSimulationInputType : InputObjectType<PairedSimulationStudy>
{
    protected override void Configure(IInputObjectTypeDescriptor<PairedSimulationStudy> descriptor) =>
        descriptor.Field(study => study.BaselineVersionId).Type<NonNullType<IdType>>();
}

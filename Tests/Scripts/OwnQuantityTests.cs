namespace HybridBem.Tests;

public class OwnQuantityTests
{
    [Fact]
    public async Task The_users_torque_is_that_of_virtual_work()
    {
        var run = await Example.Run("OwnQuantity");

        Assert.Contains("Converged: True", run.Printed);
        Assert.True(run.After("virtual work:") > 0.01);
        Assert.Equal(run.After("virtual work:"), run.After("the integral:"), 1e-9);
    }
}

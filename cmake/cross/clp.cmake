# Clp and CoinUtils, without LAPACK. Only the simplex methods run. The rest is what the linker asks
# for on their behalf, and is not worth optimising.
set(clp ${SOURCES}/clp/Clp/src)
set(coin ${SOURCES}/coinutils/CoinUtils/src)

# Their default settings include this file, which they ship only for Microsoft's compiler.
file(CONFIGURE OUTPUT ${generated}/configall_system.h CONTENT [[
#include <cmath>
#include <cstdint>
#define HAVE_CFLOAT 1
#define HAVE_CMATH 1
#define COIN_C_FINITE std::isfinite
#define COIN_C_ISNAN std::isnan
]])
set(settings DEFINE CLP_BUILD COINUTILS_BUILD INCLUDE ${clp} ${coin})

set(simplex ClpDualRowSteepest ClpFactorization ClpHelperFunctions ClpModel ClpNonLinearCost
    ClpPackedMatrix ClpPrimalColumnSteepest ClpSimplex ClpSimplexDual ClpSimplexPrimal)
set(clp_rest ClpCholeskyBase ClpCholeskyDense ClpDualRowDantzig ClpDualRowPivot ClpDynamicMatrix
    ClpEventHandler ClpInterior ClpLinearObjective ClpLsqr ClpMatrixBase ClpMessage
    ClpNetworkBasis ClpNetworkMatrix ClpNode ClpObjective ClpPEDualRowSteepest
    ClpPEPrimalColumnSteepest ClpPESimplex ClpPdco ClpPlusMinusOneMatrix ClpPredictorCorrector
    ClpPresolve ClpPrimalColumnDantzig ClpPrimalColumnPivot ClpQuadraticObjective
    ClpSimplexNonlinear ClpSimplexOther ClpSolve IdiSolve Idiot)
set(factors CoinFactorization? CoinIndexedVector CoinPackedMatrix)
set(coin_rest CoinBuild CoinDense* CoinError CoinFileIO CoinFinite CoinLpIO CoinMessage* CoinModel*
    CoinMpsIO CoinOslFactorization* CoinPackedVector* CoinP*solve* CoinShallowPackedVector
    CoinSimpFactorization CoinStructuredModel CoinWarmStartBasis)
foreach(part simplex clp_rest factors coin_rest)
  list(TRANSFORM ${part} APPEND .cpp)
endforeach()

add_part(simplex -O2 ${clp} FILES ${simplex} APART . ${settings})
add_part(factors -O2 ${coin} FILES ${factors} APART . ${settings})
add_part(clp_rest -O0 ${clp} FILES ${clp_rest} APART "Pdco[.]" ${settings})
add_part(coin_rest -O0 ${coin} FILES ${coin_rest} EXCEPT "Psdebug|Monitor|Isolated"
         APART "LpIO|MpsIO" ${settings})
add_headers(${clp}/*.h ${clp}/*.hpp ${coin}/Coin*.h ${coin}/config_coinutils_default.h ${coin}/*.hpp)

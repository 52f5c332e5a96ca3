
 **********************************************
 *                                            *
 *        PARTITIONING AROUND MEDOIDS         *
 *                                            *
 **********************************************

 TITLE : DATA WITH MISSING VALUES

 DATA SPECIFICATIONS AND CHOSEN OPTIONS
 --------------------------------------
 THERE ARE    6 OBJECTS
 LABELS OF OBJECTS ARE NOT READ
 INPUT OF MEASUREMENTS
 LARGE OUTPUT IS WANTED
 GRAPHICAL OUTPUT IS WANTED (SILHOUETTES)
 CLUSTERINGS ARE CARRIED OUT IN    2 TO    2 CLUSTERS

 THERE ARE    3 VARIABLES IN THE DATA SET,
       AND    3 OF THEM WILL BE USED IN THE ANALYSIS
 THE LABELS OF THESE VARIABLES ARE :
           TEMPERATUR (POSITION :  1)
           WEIGHT     (POSITION :  2)
           HEIGHT     (POSITION :  3)
 THE MEASUREMENTS WILL BE STANDARDIZED
 MANHATTAN DISTANCE WILL BE USED
 MISSING VALUES CAN OCCUR
 THE MISSING VALUE CODE FOR VARIABLE WEIGHT IS 9.999
 THE MISSING VALUE CODE FOR VARIABLE HEIGHT IS 99.99
 THE MEASUREMENTS WILL BE READ IN FREE FORMAT
 THE DATA WILL BE SAVED ON FILE : b:miss.dat

 VARIABLE WEIGHT     CONTAINS     2 MISSING VALUES
 VARIABLE HEIGHT     CONTAINS     1 MISSING VALUES
 THE TOTAL NUMBER OF MISSING VALUES IS     3

 VARIABLE TEMPERATUR HAS AVERAGE      3.200 AND MEAN DEVIATION      8.133
 VARIABLE WEIGHT     HAS AVERAGE      5.573 AND MEAN DEVIATION      2.504
 VARIABLE HEIGHT     HAS AVERAGE     31.992 AND MEAN DEVIATION     10.014

 STANDARDIZED MEASUREMENTS
 -------------------------
 ( 99.99 DENOTES A MISSING VALUE)

 001       1.12     1.10      .68
 002      -1.06    99.99    -1.39
 003        .92    99.99      .97
 004       -.96    -1.03    -1.11
 005       -.98     -.97    99.99
 006        .96      .90      .85

 DISSIMILARITY MATRIX
 --------------------
 001
 002       6.36
 003        .74     6.50
 004       6.00      .55     5.95
 005       6.25      .22     5.72      .14
 006        .54     6.38      .23     5.82     5.71

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     2    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =        .189

 FINAL RESULTS
   AVERAGE DISSIMILARITY =        .189

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      006       3     001 003 006

     2      005       3     002 004 005

 COORDINATES OF MEDOIDS (USING STANDARDIZED MEASUREMENTS)
 ********************************************************
 006        .96      .90      .85
 005       -.98     -.97    99.99

 CLUSTERING VECTOR
 *****************

             1  2  1  2  2  1

 CLUSTERING CHARACTERISTICS
 **************************

  CLUSTER    1 IS ISOLATED,
          WITH DIAMETER =        .74 AND SEPARATION =       5.71
          THEREFORE IT IS AN L*-CLUSTER.

  CLUSTER    2 IS ISOLATED,
          WITH DIAMETER =        .55 AND SEPARATION =       5.71
          THEREFORE IT IS AN L*-CLUSTER.

  THE NUMBER OF ISOLATED CLUSTERS =    2

  DIAMETER OF EACH CLUSTER
        .74      .55

  SEPARATION OF EACH CLUSTER
       5.71     5.71

  AVERAGE DISSIMILARITY TO EACH MEDOID
        .26      .12

  MAXIMUM DISSIMILARITY TO EACH MEDOID
        .54      .22

 **********************************************
 *                                            *
 *                SILHOUETTES                 *
 *                                            *
 **********************************************

                      0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1
                      . . . . . . . . . . . . . . . . . . . . . . . . . .
                      0 0 0 1 1 2 2 2 3 3 4 4 4 5 5 6 6 6 7 7 8 8 8 9 9 0
                      0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0
 CLU  NEIG  S(I)   I  ++++++++++++++++++++++++++++++++++++++++++++++++++++
                      +                                                  +
   1    2    .94  006 +***********************************************   +
   1    2    .92  003 +**********************************************    +
   1    2    .90  001 +*********************************************     +
                      +                                                  +
   2    1    .97  005 +************************************************  +
   2    1    .94  004 +***********************************************   +
   2    1    .94  002 +***********************************************   +
                      +                                                  +
                      ++++++++++++++++++++++++++++++++++++++++++++++++++++
                      0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1
                      . . . . . . . . . . . . . . . . . . . . . . . . . .
                      0 0 0 1 1 2 2 2 3 3 4 4 4 5 5 6 6 6 7 7 8 8 8 9 9 0
                      0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0

  CLUSTER    1 HAS AVERAGE SILHOUETTE WIDTH   .92
  CLUSTER    2 HAS AVERAGE SILHOUETTE WIDTH   .95

  FOR THE ENTIRE DATA SET, THE AVERAGE SILHOUETTE WIDTH IS   .93

 The output is on file : b:miss.res

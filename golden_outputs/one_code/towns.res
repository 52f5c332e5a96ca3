
 **********************************************
 *                                            *
 *        PARTITIONING AROUND MEDOIDS         *
 *                                            *
 **********************************************

 TITLE : One code, one constant variable

 DATA SPECIFICATIONS AND CHOSEN OPTIONS
 --------------------------------------
 THERE ARE    5 OBJECTS
 LABELS OF OBJECTS ARE READ
 INPUT OF MEASUREMENTS
 LARGE OUTPUT IS WANTED
 GRAPHICAL OUTPUT IS WANTED (SILHOUETTES)
 CLUSTERINGS ARE CARRIED OUT IN    2 TO    2 CLUSTERS

 THERE ARE    3 VARIABLES IN THE DATA SET,
       AND    3 OF THEM WILL BE USED IN THE ANALYSIS
 THE LABELS OF THESE VARIABLES ARE :
           höhe       (POSITION :  1)
           rain       (POSITION :  2)
           era        (POSITION :  3)
 THE MEASUREMENTS WILL BE STANDARDIZED
 EUCLIDEAN DISTANCE WILL BE USED
 MISSING VALUES CAN OCCUR
 THE MISSING VALUE CODE FOR ALL VARIABLES IS -1
 THE MEASUREMENTS WILL BE READ IN FREE FORMAT
 YOUR DATA RESIDE ON FILE : A:TOWNS.CSV

 VARIABLE rain       CONTAINS     2 MISSING VALUES
 THE TOTAL NUMBER OF MISSING VALUES IS     2

 VARIABLE höhe       HAS AVERAGE    433.700 AND MEAN DEVIATION    289.720
 VARIABLE rain       HAS AVERAGE    783.333 AND MEAN DEVIATION    244.444
 VARIABLE era        HAS AVERAGE      1.000 AND MEAN DEVIATION       .000
 ** VARIABLE era IS CONSTANT AND CONTRIBUTES 0.

 STANDARDIZED MEASUREMENTS
 -------------------------
 ( 99.99 DENOTES A MISSING VALUE)

 Åre       -.18    99.99      .00
 Évr      -1.20     -.59      .00
 Göd      -1.08     -.91      .00
 Alp       2.50    99.99      .00
 Zug       -.03     1.50      .00

 DISSIMILARITY MATRIX
 --------------------
 Åre
 Évr       1.25
 Göd       1.10      .35
 Alp       3.29     4.54     4.39
 Zug        .19     2.39     2.63     3.10

 **********************************************
 *                                            *
 *  NUMBER OF REPRESENTATIVE OBJECTS     2    *
 *                                            *
 **********************************************

 RESULT OF BUILD
   AVERAGE DISSIMILARITY =        .508

 FINAL RESULTS
   AVERAGE DISSIMILARITY =        .508

  CLUSTERS
  NUMBER  MEDOID   SIZE     OBJECTS

     1      Åre       4     Åre Évr Göd Zug

     2      Alp       1     Alp

 COORDINATES OF MEDOIDS (USING STANDARDIZED MEASUREMENTS)
 ********************************************************
 Åre       -.18    99.99      .00
 Alp       2.50    99.99      .00

 CLUSTERING VECTOR
 *****************

             1  1  1  2  1

 CLUSTERING CHARACTERISTICS
 **************************

  CLUSTER    1 IS ISOLATED,
          WITH DIAMETER =       2.63 AND SEPARATION =       3.10
          THEREFORE IT IS AN L*-CLUSTER.

  CLUSTER    2 IS ISOLATED,
          IT IS A SINGLETON CONSISTING OF OBJECT Alp
          ITS SEPARATION =       3.10

  THE NUMBER OF ISOLATED CLUSTERS =    2

  DIAMETER OF EACH CLUSTER
       2.63      .00

  SEPARATION OF EACH CLUSTER
       3.10     3.10

  AVERAGE DISSIMILARITY TO EACH MEDOID
        .63      .00

  MAXIMUM DISSIMILARITY TO EACH MEDOID
       1.25      .00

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
   1    2    .74  Åre +*************************************             +
   1    2    .71  Évr +***********************************               +
   1    2    .69  Göd +**********************************                +
   1    2    .44  Zug +**********************                            +
                      +                                                  +
   2    1    .00  Alp +                                                 1+
                      +                                                  +
                      ++++++++++++++++++++++++++++++++++++++++++++++++++++
                      0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 0 1
                      . . . . . . . . . . . . . . . . . . . . . . . . . .
                      0 0 0 1 1 2 2 2 3 3 4 4 4 5 5 6 6 6 7 7 8 8 8 9 9 0
                      0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0 4 8 2 6 0

  CLUSTER    1 HAS AVERAGE SILHOUETTE WIDTH   .64
  CLUSTER    2 HAS AVERAGE SILHOUETTE WIDTH   .00

  FOR THE ENTIRE DATA SET, THE AVERAGE SILHOUETTE WIDTH IS   .52

 The output is on file : towns.res

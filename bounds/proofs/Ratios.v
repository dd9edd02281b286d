(* Outputs are quotients of whole numbers. *)
From Coq Require Export QArith.
From Histree Require Export Sums.
Open Scope nat_scope.

Lemma quotient_eq x y m n : 0 < m -> 0 < n ->
  (inject_Z x / rational m == inject_Z y / rational n <-> (x * Z.of_nat n = y * Z.of_nat m)%Z).
Proof. destruct m, n; try lia. intros _ _. unfold Qeq. simpl. lia. Qed.
Lemma exact_quotient m d n : 0 < d -> m = n * d -> rational m / rational d == rational n.
Proof. destruct d; [lia|]. intros _ ->. unfold Qeq, rational. simpl. lia. Qed.
Lemma rational_injective m n : rational m == rational n -> m = n.
Proof. unfold Qeq. simpl. lia. Qed.

(* A weighted sum of inputs is the difference of two sums of natural numbers. *)
Definition gain a := Z.to_nat (input_of a).
Definition loss a := Z.to_nat (- input_of a).
Lemma mean_split l w : mean l w = (inject_Z
  (Z.of_nat (sum l (fun a => w a * gain a)%nat) - Z.of_nat (sum l (fun a => w a * loss a)%nat)) / rational (sum l w))%Q.
Proof.
  unfold mean. do 2 f_equal. induction l as [|a l IH]; simpl; auto. rewrite IH.
  replace (input_of a) with (Z.of_nat (gain a) - Z.of_nat (loss a))%Z by (unfold gain, loss; lia). lia.
Qed.
